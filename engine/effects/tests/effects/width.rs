use backbeat_model::BuiltIn::Width;

use crate::measure::{assert_near, response_at};
use crate::rig::*;

#[test]
fn width_scales_the_difference_and_keeps_the_sum() {
    for width in [0.0, 50.0, 200.0] {
        let [left, right] = Rig::new(Width, RATE, &[("width", width)]).run(&[vec![0.75], vec![0.25]]);
        assert_eq!((left[0] + right[0], left[0] - right[0]), (1.0, width / 200.0));
    }
}

#[test]
fn mono_bass_takes_the_lows_out_of_the_difference_alone() {
    let mut rig = Rig::new(Width, RATE, &[("monoBass", 1.0), ("monoBelow", 200.0)]);
    let [left, right] = rig.run(&[impulse(9600), vec![0.0; 9600]]);
    let [sum, difference] = [1.0, -1.0]
        .map(|sign| left.iter().zip(&right).map(|(left, right)| left + sign * right).collect::<Vec<_>>());
    for (hertz, gain) in [(50.0, -24.1), (200.0, -3.01), (3000.0, 0.0)] {
        assert_near(response_at(&sum, hertz, RATE), 0.0, 0.001, hertz);
        assert_near(response_at(&difference, hertz, RATE), gain, 0.02, hertz);
    }
}
