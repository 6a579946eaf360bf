"""What HiGHS solves: the fleet and its bound, whole-number flows, and the exact model."""
