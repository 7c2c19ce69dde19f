mod bodies;
mod declared;
mod explanations;
mod support;
