//! See [`wayfold_fuzz::extract`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    wayfold_fuzz::extract::run(input);
});
