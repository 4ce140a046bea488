//! What users type in the Cache lab: scoring expressions, budgets and the policies of a race.

#![no_main]

use cardlab_core::labs::cache::Racer;
use cardlab_core::memory::score::Expression;
use cardlab_core::memory::sweep::parse_budgets;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(expression) = text.parse::<Expression>() {
        assert!(expression.evaluate(|fact| fact as u8 as f64, &mut Vec::new()).is_finite());
    }
    if let Ok(budgets) = parse_budgets(text) {
        assert!(budgets.is_sorted());
    }
    if let Ok(racer) = text.parse::<Racer>() {
        assert_eq!(racer.to_string().parse(), Ok(racer));
    }
});
