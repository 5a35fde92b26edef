//! File names made safe to stand in source code.

/// The keywords of C, C++ and Rust, and other words that cannot name a function there.
const RESERVED: &str = "\
    NULL Self abstract alignas alignof and and_eq as asm async auto await become bitand bitor bool box break case catch char \
    class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue crate decltype \
    default delete do double dyn dynamic_cast else enum explicit export extern false final float fn for friend gen goto if \
    impl in inline int let linux long loop macro main match mod move mut mutable namespace new noexcept not not_eq nullptr \
    operator or or_eq override priv private protected pub public ref register reinterpret_cast requires restrict return self \
    short signed sizeof static static_assert static_cast std struct super switch template this thread_local throw trait true \
    try type typedef typeid typename typeof typeof_unqual union unix unsafe unsigned unsized use using virtual void volatile \
    where while xor xor_eq yield";

/// The functions of C's library that a curve might be named after. Those for numbers also have forms that end in `f` and `l`.
const C_FUNCTIONS: &str = "\
    abs acos acosh asin asinh atan atan2 atanh cbrt ceil clock cos cosh div erf erfc exit exp exp2 expm1 fabs floor fmod free \
    hypot lgamma log log10 log1p log2 nan pow printf rand remainder rint round signal sin sinh sqrt tan tanh tgamma time trunc";

/// How the types and macros of `stdint.h` end.
const RESERVED_ENDINGS: [&str; 5] = ["_t", "_MIN", "_MAX", "_WIDTH", "_C"];

/// A name for a function, which is the text itself if that will do.
pub fn identifier(text: &str) -> String {
    let name = text.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if !name.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        identifier(&format!("table_{}", name.trim_start_matches('_')))
    } else if RESERVED.split(' ').any(|word| word == name)
        || C_FUNCTIONS
            .split(' ')
            .any(|word| matches!(name.strip_prefix(word), Some("" | "f" | "l")))
        || RESERVED_ENDINGS.iter().any(|ending| name.ends_with(ending))
    {
        format!("{name}_table")
    } else {
        name
    }
}

/// Text that cannot end or continue a comment.
pub fn harmless(text: &str) -> String {
    text.replace(|letter: char| !(letter.is_ascii_alphanumeric() || " ._-".contains(letter)), "_")
}
