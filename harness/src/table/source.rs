//! The source code that all tables share: the comment, the rows, and the search for a row.

#[derive(Clone, Copy)]
pub enum Language {
    C,
    Rust,
}

pub struct Function<'a> {
    pub name: &'a str,
    /// Its lines.
    pub comment: Vec<String>,
}

/// What differs from one arithmetic to another.
pub struct Arithmetic {
    /// The type of the argument and the result, and of a row's `start` and `end`.
    pub number: &'static str,
    /// The type of a row's `base` and `slope`.
    pub wide: &'static str,
    /// The statements that give the result. They have those four, and an `x` that lies from `start` to `end`.
    pub result: &'static str,
}

impl Function<'_> {
    /// Each row has the literals of a start, an end, a base and a slope.
    pub fn text(
        &self,
        language: Language,
        arithmetic: &Arithmetic,
        rows: &[[String; 4]],
    ) -> String {
        let Arithmetic { number, wide, result } = arithmetic;
        let (name, count) = (self.name, rows.len());
        let comment = |mark: &str| {
            String::from_iter(self.comment.iter().map(|line| format!("{mark} {line}\n")))
        };
        let rows = |open: char, close: char| {
            String::from_iter(
                rows.iter().map(|row| format!("        {open}{}{close},\n", row.join(", "))),
            )
        };

        match language {
            Language::C => {
                let (comment, rows) = (comment("//"), rows('{', '}'));
                format!(
                    "\
{comment}
#ifndef TABLE_{name}_INCLUDED
#define TABLE_{name}_INCLUDED

#include <stdint.h>

static inline {number} {name}({number} x) {{
    static const struct {{
        {number} start, end;
        {wide} base, slope;
    }} rows[{count}] = {{
{rows}    }};

    // The last row that does not start after x, or else the first.
    uint32_t low = 0, high = {count};
    while (high - low > 1) {{
        const uint32_t middle = low + (high - low) / 2;
        if (rows[middle].start <= x) {{
            low = middle;
        }} else {{
            high = middle;
        }}
    }}
    const {number} start = rows[low].start, end = rows[low].end;
    const {wide} base = rows[low].base, slope = rows[low].slope;
    x = x < start ? start : x > end ? end : x;

    {result}
}}

#endif
"
                )
            }
            Language::Rust => {
                let (comment, rows) = (comment("///"), rows('(', ')'));
                format!(
                    "\
{comment}#[allow(non_snake_case, clippy::approx_constant)]
pub fn {name}(x: {number}) -> {number} {{
    static ROWS: [({number}, {number}, {wide}, {wide}); {count}] = [
{rows}    ];

    // The last row that does not start after x, or else the first.
    let started = ROWS.partition_point(|row| row.0 <= x);
    let (start, end, base, slope) = *ROWS.get(started.wrapping_sub(1)).unwrap_or(&ROWS[0]);
    let x = if x < start {{ start }} else if x > end {{ end }} else {{ x }};

    {result}
}}
"
                )
            }
        }
    }
}
