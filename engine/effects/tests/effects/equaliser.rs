use backbeat_effects::equaliser_curve;
use backbeat_model::BuiltIn;
use rustfft::num_complex::Complex;

use crate::measure::{assert_near, decibels, peak, response_at};
use crate::rig::*;

fn response(settings: Settings, rate: u32) -> Vec<f32> {
    Rig::new(BuiltIn::Eq, rate, settings).run_mono(impulse(frames(0.4, rate)))
}

/// The textbook analogue filter's gain in dB.
fn analogue(band: &str, ratio: f64, gain: f32, q: f32) -> f64 {
    let (s, a, q) = (Complex::new(0.0, ratio), 10f64.powf(f64::from(gain) / 40.0), f64::from(q));
    let (one, other) = (s * s + s * a.sqrt() / q + a, s * s * a + s * a.sqrt() / q + 1.0);
    let response = match band {
        "lowShelf" => one / other * a,
        "highShelf" => other / one * a,
        _ => (s * s + s * a / q + 1.0) / (s * s + s / (a * q) + 1.0),
    };
    decibels(response.norm())
}

#[test]
fn bells_and_shelves_have_their_analogue_shapes() {
    let cases = [
        ("lowShelf", 90.0, 9.0, 0.7, 0.01),
        ("lowShelf", 300.0, -24.0, 1.5, 0.02),
        ("bell1", 60.0, 12.0, 1.0, 0.01),
        ("bell2", 500.0, -24.0, 8.0, 0.02),
        ("bell3", 2000.0, 6.0, 0.5, 0.2),
        // The bilinear design is out by over 3 dB on this one.
        ("bell4", 14_000.0, 6.0, 1.0, 0.6),
        ("highShelf", 10_000.0, 6.0, 0.7, 0.15),
        ("highShelf", 3000.0, -12.0, 0.7, 0.15),
    ];
    for rate in [44_100, 192_000] {
        for (band, centre, gain, q, tolerance) in cases {
            let ids = ["Frequency", "Gain", "Q"].map(|name| format!("{band}{name}"));
            let response = response(&[(&ids[0], centre), (&ids[1], gain), (&ids[2], q)], rate);
            for hertz in [20.0, 100.0, 400.0, 1000.0, 5000.0, 10_000.0, 19_000.0, centre.into()] {
                let expected = analogue(band, hertz / f64::from(centre), gain, q);
                assert_near(response_at(&response, hertz, rate), expected, tolerance, (band, hertz, rate));
            }
        }
    }
}

#[test]
fn the_cuts_are_butterworth_filters() {
    for (rate, (slope, order)) in RATES[1..].iter().copied().zip([(1.0, 2), (2.0, 4), (3.0, 8)]) {
        for (id, sign) in [("highPass", -1), ("lowPass", 1)] {
            let response =
                response(&[(&format!("{id}Frequency"), 200.0), (&format!("{id}Slope"), slope)], rate);
            for ratio in [0.5f64, 1.0, 2.0] {
                let expected = -10.0 * (1.0 + ratio.powi(2 * order * sign)).log10();
                assert_near(response_at(&response, 200.0 * ratio, rate), expected, 0.02, (id, order, ratio));
            }
        }
    }
}

#[test]
fn a_cut_undoes_a_boost() {
    let settings =
        [("bell1Frequency", 9000.0), ("bell1Gain", 15.0), ("bell2Frequency", 9000.0), ("bell2Gain", -15.0)];
    let response = response(&settings, RATE);
    assert_near(response[0], 1.0, 1e-6, "the impulse");
    assert!(peak(&response[1..]) < 1e-6);
}

#[test]
fn a_narrow_bell_beyond_the_band_does_nothing() {
    let response = response(&[("bell4Frequency", 12_000.0), ("bell4Gain", 18.0), ("bell4Q", 20.0)], 8000);
    for hertz in [100.0, 3000.0, 3700.0] {
        assert_near(response_at(&response, hertz, 8000), 0.0, 0.05, hertz);
    }
}

#[test]
fn the_drawn_curve_is_what_is_heard() {
    for preset in &BuiltIn::Eq.info().presets {
        let mut values = preset.parameters.clone();
        values.insert("output".into(), -3.0);
        let settings: Vec<_> = values.iter().map(|(id, value)| (id.as_str(), *value)).collect();
        let response = response(&settings, RATE);
        for (point, drawn) in (0..).zip(equaliser_curve(&values, sample_rate(RATE), 10)) {
            let heard = response_at(&response, 20.0 * 10f64.powf(f64::from(point) / 3.0), RATE);
            assert_near(drawn.max(-80.0), heard.max(-80.0), 0.02, (&preset.name, point));
        }
    }
}
