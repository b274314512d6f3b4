"""What kernels are told of a letter's rate r. The last three are that letter's share in a quantity of the sample."""

RATE = 0  # r, rounded to float64.
RATE_LOW = 1  # What that rounding left out.
LOG_SLOPES = 2  # The sum of log2 |r| over the terms.
LOG_DRIFT = 3  # Near zero a step multiplies x by r. This is log2 of the factor over one period,
HEADROOM = 4  # and this is one over the most that x can gain within a period.
FIELDS = 5

ESCAPE = 1e100
# Below this, ½ − x and 1 − x round to ½ and 1, with bits to spare.
UNFELT = 2.0**-60
# Each factor ½ − x is 0 or at least 2**-54, so 16 of them cannot underflow. A pair's factor can be the square of that.
STEPS_PER_RESCALE, PAIRED_STEPS_PER_RESCALE = 16, 8
