mod corrected;
mod names;
mod objects;
mod scalars;
mod sending;
mod times;
mod unions;
