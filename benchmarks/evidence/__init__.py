"""The papers' simulation studies, rerun with this engine. Every data set is seeded."""
