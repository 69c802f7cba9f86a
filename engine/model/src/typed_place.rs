//! Places in the song as people type them.

use crate::{Seconds, Song, Tick, limits};

const SIXTEENTH: Tick = Tick(240);

impl Song {
    /// Reads `17`, `17.3` or `17.3.2` as bar, beat and sixteenth, and `1:05.5` as minutes and seconds.
    pub fn parse_place(&self, text: &str) -> Result<Tick, String> {
        let text = text.trim().replace(',', ".");
        let unreadable =
            || format!("\"{text}\" is not a place: type a bar and beat (17.3) or a time (1:05.5)");
        let tick = if text.contains(':') {
            Tick::nearest(self.tempo_map.tick_at(parse_time(&text).ok_or_else(unreadable)?))
        } else {
            let numbers: Result<Vec<u32>, _> =
                text.split(['.', '|']).map(|part| part.trim().parse()).collect();
            match *numbers.map_err(|_| unreadable())? {
                [bar] => self.tick_of(bar, 1, 1)?,
                [bar, beat] => self.tick_of(bar, beat, 1)?,
                [bar, beat, sixteenth] => self.tick_of(bar, beat, sixteenth)?,
                _ => return Err(unreadable()),
            }
        };
        if tick > self.meter_map.last_tick() {
            return Err(format!(
                "{text} is beyond the greatest length of a song, {} bars",
                limits::SONG_BARS
            ));
        }
        Ok(tick)
    }

    /// Reads `8`, `0.2` or `1.2.1` as bars, beats and sixteenths, and `0:30` as a time. Returns where that ends.
    pub fn parse_length(&self, text: &str, from: Tick) -> Result<Tick, String> {
        let text = text.trim().replace(',', ".");
        let unreadable =
            || format!("\"{text}\" is not a length: type bars and beats (8 or 0.2) or a time (0:30)");
        if text.contains(':') {
            let end = self.tempo_map.seconds_at(from).0 + parse_time(&text).ok_or_else(unreadable)?.0;
            return Ok(Tick::nearest(self.tempo_map.tick_at(Seconds(end))));
        }
        let numbers: Result<Vec<u32>, _> = text.split(['.', '|']).map(|part| part.trim().parse()).collect();
        let numbers = numbers.ok().filter(|numbers| numbers.len() <= 3).ok_or_else(unreadable)?;
        let [bars, beats, sixteenths] =
            std::array::from_fn(|at| numbers.get(at).map_or(0, |it| i64::from(*it)));
        let first = self.meter_map.bar_at(from);
        let last = self.meter_map.bar(first.index + bars);
        Ok(last.start + (from - first.start) + last.meter.beat_ticks() * beats + SIXTEENTH * sixteenths)
    }

    fn tick_of(&self, bar_number: u32, beat: u32, sixteenth: u32) -> Result<Tick, String> {
        if bar_number == 0 || beat == 0 || sixteenth == 0 {
            return Err("bars, beats and sixteenths count from 1".into());
        }
        let bar = self.meter_map.bar(i64::from(bar_number) - 1);
        let (beat_ticks, into_beat) = (bar.meter.beat_ticks(), SIXTEENTH * i64::from(sixteenth - 1));
        let tick = bar.start + beat_ticks * i64::from(beat - 1) + into_beat;
        if tick >= bar.end || into_beat >= beat_ticks {
            return Err(format!("bar {bar_number} is in {}, and has no such beat", bar.meter));
        }
        Ok(tick)
    }
}

pub(crate) fn parse_time(text: &str) -> Option<Seconds> {
    let number = |part: &str| part.trim().parse::<f64>().ok().filter(|it| it.is_finite() && *it >= 0.0);
    let parts: Vec<f64> = text.split(':').map(number).collect::<Option<_>>()?;
    (parts.len() <= 3).then(|| Seconds(parts.iter().fold(0.0, |sum, part| sum * 60.0 + part)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_and_times_are_read() {
        let place = |text| Song::default().parse_place(text).map(|tick| tick.0);
        assert_eq!(place("1"), Ok(0));
        assert_eq!(place(" 17 "), Ok(16 * 3840));
        assert_eq!(place("2.3"), Ok(3840 + 1920));
        assert_eq!(place("2|3|2"), Ok(3840 + 1920 + 240));
        assert_eq!(place("1:05,5"), Ok(125_760));
        assert_eq!(place("1:00:00"), Ok(3600 * 1920));
        for (text, cause) in [
            ("", "not a place"),
            ("chorus", "not a place"),
            ("0:nan", "not a place"),
            ("-3", "not a place"),
            ("0", "from 1"),
            ("2.5", "4/4"),
            ("2.1.5", "4/4"),
            ("200000", "greatest length"),
            ("1e99:00", "greatest length"),
        ] {
            assert!(place(text).unwrap_err().contains(cause), "{text}");
        }
    }
}
