mod another;
mod arranging;
mod crashes;
mod forms;
mod shaping;
mod support;
