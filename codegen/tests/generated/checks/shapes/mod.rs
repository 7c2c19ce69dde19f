mod corrected;
mod names;
mod objects;
mod scalars;
mod times;
mod unions;
