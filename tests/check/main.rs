//! `fejer check`, in the library and as a command.
