use backbeat_effects::{MasterMeter, Spectrum};

use crate::measure::{assert_near, reference};
use crate::rig::*;

fn metered([left, right]: &Audio, rate: u32) -> MasterMeter {
    let mut meter = MasterMeter::new(sample_rate(rate));
    left.chunks(777).zip(right.chunks(777)).for_each(|(left, right)| meter.add([left, right]));
    meter
}

#[test]
fn loudness_and_true_peak_agree_with_ffmpeg() {
    for rate in [44_100, 48_000, 96_000] {
        // The quiet second falls under the relative gate.
        let mut song = drums(4.0, rate);
        song.iter_mut().for_each(|side| side[..rate as usize].iter_mut().for_each(|sample| *sample *= 0.05));
        let (meter, expected) = (metered(&song, rate), reference(&song, rate));
        assert_near(meter.momentary().unwrap(), expected.momentary, 0.1, rate);
        assert_near(meter.short_term().unwrap(), expected.short_term, 0.1, rate);
        assert_near(meter.integrated().unwrap(), expected.integrated, 0.1, rate);
        assert_near(meter.true_peak_db().unwrap(), expected.true_peak, 0.2, rate);
        let hiss = noise(frames(0.5, rate), 3);
        assert_near(
            metered(&hiss, rate).true_peak_db().unwrap(),
            reference(&hiss, rate).true_peak,
            0.2,
            rate,
        );
    }
}

#[test]
fn the_standards_tone_reads_minus_23_at_every_rate() {
    for rate in RATES {
        let meter = metered(&both(sine(1000.0, -23.0, 0.6, rate)), rate);
        // At 8 kHz the weighting filter is squeezed towards the top of the band.
        assert_near(meter.integrated().unwrap(), -23.0, if rate == 8000 { 0.3 } else { 0.1 }, rate);
    }
}

#[test]
fn correlation_is_the_cosine_of_the_phase_between_the_sides() {
    let tone = sine(1000.0, -20.0, 0.5, RATE);
    for (shift, expected) in [(0, 1.0), (8, 0.5), (12, 0.0), (24, -1.0)] {
        let sides =
            [tone[..20_000].to_vec(), tone[shift..shift + 20_000].iter().map(|it| it * 0.3).collect()];
        assert_near(metered(&sides, RATE).correlation().unwrap(), expected, 0.01, shift);
    }
    assert_eq!(metered(&[tone.clone(), vec![0.0; tone.len()]], RATE).correlation(), Some(0.0));
}

#[test]
fn silence_and_a_reset_read_nothing() {
    let mut meter = metered(&drums(0.5, RATE), RATE);
    meter.reset();
    meter.add([&[0.0; 24_000], &[f32::NAN; 24_000]]);
    let readings = [
        meter.momentary(),
        meter.short_term(),
        meter.integrated(),
        meter.true_peak_db(),
        meter.correlation(),
    ];
    assert_eq!(readings, [None; 5]);
}

#[test]
fn the_spectrum_shows_a_tone_in_its_band_at_its_level() {
    for (rate, band) in RATES.into_iter().zip([40, 100, 150, 190]) {
        let mut spectrum = Spectrum::new(sample_rate(rate));
        assert_eq!(spectrum.levels(), [Spectrum::FLOOR; 200]);
        let tone = sine(20.0 * 1000f64.powf(band as f64 / 199.0), -12.0, 0.3, rate);
        // Opposite sides must not cancel.
        spectrum.add([&tone, &tone.iter().map(|sample| -sample).collect::<Vec<_>>()]);
        let levels = spectrum.levels();
        assert_near(levels[band], -12.75, 0.8, rate);
        assert!(levels.iter().enumerate().all(|(other, level)| other.abs_diff(band) < 25 || *level < -60.0));
    }
}

#[test]
fn the_exact_meter_resolves_a_hundredth_of_a_unit() {
    let [louder, softer] = [-23.0, -23.01].map(|level| {
        let (mut meter, tone) = (MasterMeter::exact(sample_rate(RATE)), sine(1000.0, level, 0.6, RATE));
        meter.add([&tone, &tone]);
        meter.integrated().unwrap()
    });
    assert_near(louder - softer, 0.01, 0.001, "the difference");
}
