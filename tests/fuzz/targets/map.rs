//! See [`wayfold_fuzz::map`].

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    wayfold_fuzz::map::run(input);
});
