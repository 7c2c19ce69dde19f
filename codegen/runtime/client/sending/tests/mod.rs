mod answers;
mod parked;
mod runtimes;
