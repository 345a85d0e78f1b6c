//! See [`wayfold_fuzz::profile`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    wayfold_fuzz::profile::run(input);
});
