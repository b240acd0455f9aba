"""Why one place looks as it does, from a saved result: its rows and its digest, not its fit."""
