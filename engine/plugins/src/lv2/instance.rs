//! One running copy of an LV2 plugin.

use std::ffi::{CStr, CString};

use backbeat_effects::MOST_FRAMES;
use backbeat_model::{Effect, SampleRate};
use lilv::instance::ActiveInstance;
use lv2_sys::{LV2_State_Flags, LV2_Worker_Interface};

use super::buffers::{Buffers, Settings};
use super::features::Features;
use super::manifest::Manifest;
use super::quiet::quietly;
use super::worker::Worker;
use super::world::{SharedWorld, World};
use super::{state, urid};
use crate::format::{Instance, Pace};

/// A new instance is ready when it has run this often without asking for work. By then it has also
/// reported its latency, and its own smoothing has arrived at the song's settings.
const QUIET_RUNS: usize = 32;
/// For a plugin that always has work.
const MOST_FIRST_RUNS: usize = 256;
/// A greater latency is taken for a fault, rather than have the mixer make room for it.
const MOST_LATENCY_SECONDS: usize = 10;

pub(super) struct Lv2Instance {
    world: SharedWorld,
    /// `None` only while it starts and while it is dropped.
    plugin: Option<ActiveInstance>,
    features: Features,
    worker: Worker,
    buffers: Buffers,
    rate: SampleRate,
    tempo: Option<f32>,
    unsent_tempo: Option<f32>,
}

// SAFETY: LV2 ties an instance to no thread. All that it points to is owned here, and shared with nothing else.
unsafe impl Send for Lv2Instance {}

impl Lv2Instance {
    pub fn start(
        world: &SharedWorld,
        manifest: &Manifest,
        effect: &Effect,
        rate: SampleRate,
        pace: Pace,
    ) -> Result<Self, String> {
        open_for_good(&manifest.library)?;
        let worker = Worker::new();
        let mut instance = Self {
            world: world.clone(),
            plugin: None,
            features: Features::new(rate, worker.schedule()),
            worker,
            buffers: Buffers::default(),
            rate,
            tempo: None,
            unsent_tempo: None,
        };
        world.with(|world| instance.activate(world, manifest, effect, pace))?;
        instance.settle();
        if pace == Pace::Live {
            instance.worker.move_to_own_thread().map_err(|error| error.to_string())?;
        }
        Ok(instance)
    }

    fn activate(
        &mut self,
        world: &World,
        manifest: &Manifest,
        effect: &Effect,
        pace: Pace,
    ) -> Result<(), String> {
        let saved = effect.state.as_deref().filter(|written| !written.trim().is_empty());
        let saved = saved.map(|written| state::parse(world, manifest, written)).transpose()?;
        let described = world.plugin(&manifest.uri).ok_or("it is no longer installed")?;
        let default =
            manifest.has_default_state.then(|| world.lilv.new_state(&mut urid::mapper(), &described.uri()));

        // SAFETY: running a plugin's code is what the user asked for. The features outlive the instance.
        let plugin = unsafe { described.instantiate(f64::from(self.rate.hertz()), &self.features.list) };
        let mut plugin = plugin.ok_or_else(|| format!("it refused to run at {} Hz", self.rate.hertz()))?;
        let hidden = saved.as_ref().map(state::port_values).unwrap_or_default();
        let settings = Settings { effect, hidden, rate: self.rate, pace };
        self.buffers = Buffers::new(&manifest.ports, &settings, |index, address| {
            // SAFETY: each buffer is of its port's kind, and outlives the instance.
            unsafe { plugin.connect_port_mut(index, address) }
        });
        // SAFETY: that is the extension's type, and `drop` stops the worker before it frees the instance.
        unsafe {
            let interface =
                plugin.extension_data::<LV2_Worker_Interface>("http://lv2plug.in/ns/ext/worker#interface");
            if let Some(interface) = interface {
                self.worker.serve(plugin.handle(), *interface.as_ref());
            }
        }
        for state in default.flatten().iter().chain(&saved) {
            state.restore(&plugin, None, LV2_State_Flags(0), &self.features.list);
        }
        // SAFETY: every port is connected.
        self.plugin = Some(unsafe { plugin.activate() });
        Ok(())
    }

    fn settle(&mut self) {
        let mut quiet_runs = 0;
        for _ in 0..MOST_FIRST_RUNS {
            quiet_runs = if self.run_and_work(MOST_FRAMES) { 0 } else { quiet_runs + 1 };
            if quiet_runs == QUIET_RUNS {
                return;
            }
        }
    }

    /// Says whether the plugin had work done on this thread.
    fn run_and_work(&mut self, frames: usize) -> bool {
        let Some(plugin) = &mut self.plugin else { return false };
        let Buffers { event_inputs, event_outputs, .. } = &mut self.buffers;
        if let Some(bpm) = self.unsent_tempo.take() {
            event_inputs.iter_mut().filter(|it| it.takes_tempo).for_each(|it| it.events.push_tempo(bpm));
        }
        event_outputs.iter_mut().for_each(|events| events.offer_as_output());
        // SAFETY: every port is connected, to a buffer that is long enough.
        unsafe { plugin.run(frames.min(MOST_FRAMES)) };
        let worked = self.worker.after_run();
        event_inputs.iter_mut().for_each(|input| input.events.clear());
        worked
    }
}

/// Gives the system's own reason where lilv gives none. The library is never unloaded, which many do not survive.
fn open_for_good(library: &str) -> Result<(), String> {
    let path = CString::new(library).map_err(|error| error.to_string())?;
    // SAFETY: the path is a C string, and the error is copied at once, on the thread that caused it.
    unsafe {
        let handle = libc::dlopen(path.as_ptr(), libc::RTLD_NOW | libc::RTLD_NODELETE);
        if handle.is_null() {
            return Err(CStr::from_ptr(libc::dlerror()).to_string_lossy().into_owned());
        }
        libc::dlclose(handle);
    }
    Ok(())
}

impl Instance for Lv2Instance {
    fn set(&mut self, parameter: usize, value: f32) {
        if let Some((port, control)) = self.buffers.parameters.get(parameter) {
            self.buffers.controls[*port] = control.allowed(value, self.rate);
        }
    }

    fn set_tempo(&mut self, bpm: f32) {
        if self.tempo.replace(bpm) != Some(bpm) {
            self.unsent_tempo = Some(bpm);
            self.buffers.tempo_ports.iter().for_each(|&port| self.buffers.controls[port] = bpm);
        }
    }

    fn send_midi(&mut self, message: [u8; 3]) {
        let inputs = self.buffers.event_inputs.iter_mut();
        inputs.filter(|input| input.takes_notes).for_each(|input| input.events.push_midi(message));
    }

    fn input(&mut self, index: usize) -> &mut [f32] {
        &mut self.buffers.inputs[index]
    }

    fn run(&mut self, frames: usize) {
        self.run_and_work(frames);
    }

    fn output(&self, index: usize) -> &[f32] {
        &self.buffers.outputs[index]
    }

    fn latency(&self) -> usize {
        let reported =
            self.buffers.latency_port.map_or(0, |port| self.buffers.controls[port].round() as usize);
        if reported <= MOST_LATENCY_SECONDS * self.rate.hertz() as usize { reported } else { 0 }
    }
}

impl Drop for Lv2Instance {
    fn drop(&mut self) {
        self.worker.stop();
        let plugin = self.plugin.take();
        quietly(|| self.world.with(|_| drop(plugin)));
    }
}
