mod answers;
mod keys;
mod parked;
mod runtimes;
