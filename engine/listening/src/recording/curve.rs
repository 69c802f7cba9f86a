//! Small tools for a value that is sampled evenly.

pub fn mean(values: &[f32]) -> f32 {
    (values.iter().copied().map(f64::from).sum::<f64>() / values.len().max(1) as f64) as f32
}

/// The value that `share` of them lie under.
pub fn quantile(mut values: Vec<f32>, share: f64) -> f32 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((last as f64 * share).round() as usize, f32::total_cmp).1
}

/// Over `reach` values to either side.
pub fn moving_mean(values: &[f32], reach: usize) -> Vec<f32> {
    let mut sums = vec![0.0];
    values.iter().for_each(|value| sums.push(sums[sums.len() - 1] + f64::from(*value)));
    let mean = |at: usize| {
        let (from, to) = (at.saturating_sub(reach), (at + reach + 1).min(values.len()));
        ((sums[to] - sums[from]) / (to - from) as f64) as f32
    };
    (0..values.len()).map(mean).collect()
}

pub fn bell(distance: f32, width: f32) -> f32 {
    (-0.5 * (distance / width).powi(2)).exp()
}

pub fn blurred(values: &[f32], width: f32) -> Vec<f32> {
    let reach = (3.0 * width).ceil() as usize;
    let weights: Vec<f32> = (0..=reach).map(|distance| bell(distance as f32, width)).collect();
    let blur = |at: usize| {
        let around = at.saturating_sub(reach)..(at + reach + 1).min(values.len());
        let (sum, total) = around.fold((0.0, 0.0), |(sum, total), other| {
            let weight = weights[at.abs_diff(other)];
            (sum + weight * values[other], total + weight)
        });
        sum / total
    };
    (0..values.len()).map(blur).collect()
}

/// Between two values, and level beyond the ends.
pub fn value_at(values: &[f32], place: f64) -> f32 {
    let place = place.clamp(0.0, (values.len() - 1) as f64);
    let (before, after) = (values[place as usize], values[(place as usize + 1).min(values.len() - 1)]);
    before + (after - before) * place.fract() as f32
}

pub fn peak_near(values: &[f32], place: f64, reach: usize) -> f32 {
    let (from, to) = (place.round() - reach as f64, place.round() + reach as f64 + 1.0);
    values.iter().take(to as usize).skip(from as usize).copied().fold(0.0, f32::max)
}

/// The index of the greatest, the first among equals.
pub fn best(values: impl IntoIterator<Item = f32>) -> (usize, f32) {
    let better = |best: (usize, f32), next: (usize, f32)| if next.1 > best.1 { next } else { best };
    values.into_iter().enumerate().fold((0, f32::NEG_INFINITY), better)
}
