//! Seeded random choices (SplitMix64). With no crate behind them, no update changes what a seed means.

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(Random(seed).bits())
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.bits() % bound as u64) as usize
    }

    /// From `least` to `greatest`, both included.
    pub fn between(&mut self, least: i128, greatest: i128) -> i128 {
        least + i128::from(self.bits()) % (greatest - least + 1)
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn any<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| self.pick(choices))
    }

    /// Prefers the last choices.
    pub fn late<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        let window = choices.len().min(self.pick(&[3, 6, 10, usize::MAX]));
        (window > 0).then(|| &choices[choices.len() - 1 - self.below(window)])
    }
}
