//! A free-running 32-bit timer: TIMER0 of the nRF51 on the Cortex-M0, and of the MPS2 on the M4F.

const BASE: usize = if cfg!(target_abi = "eabihf") { 0x4000_0000 } else { 0x4000_8000 };

fn write(offset: usize, value: u32) {
    // SAFETY: these are the timer's registers, which nothing else uses.
    unsafe { ((BASE + offset) as *mut u32).write_volatile(value) }
}

fn read(offset: usize) -> u32 {
    // SAFETY: as above.
    unsafe { ((BASE + offset) as *const u32).read_volatile() }
}

/// Starts it. Doing so again does no harm.
pub fn start() {
    // On the MPS2: the reload value, and enable. On the nRF51: 32 bits, no prescaler, and start.
    let settings: &[_] = if cfg!(target_abi = "eabihf") {
        &[(8, u32::MAX), (0, 1)]
    } else {
        &[(0x508, 3), (0x510, 0), (0, 1)]
    };
    settings.iter().for_each(|&(offset, value)| write(offset, value));
}

/// The ticks so far, which wrap: 25 million a second on the MPS2, and 16 million on the nRF51.
pub fn now() -> u32 {
    if cfg!(target_abi = "eabihf") {
        return !read(4);
    }
    write(0x40, 1);
    read(0x540)
}
