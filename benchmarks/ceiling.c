/* The arithmetic ceiling of one core: the five float64 operations of a step and nothing else, on as many of the
   widest vectors as its registers hold. baselines.py builds this as a library, and times it. */

#if defined(__AVX512F__)
#define WIDTH 8
#define ORBITS 12
#elif defined(__AVX__)
#define WIDTH 4
#define ORBITS 6
#else
#define WIDTH 2
#define ORBITS 6
#endif

/* So few factors that their product stays far from the subnormal numbers, which would slow it. */
#define FACTORS 128

typedef double lanes __attribute__((vector_size(WIDTH * sizeof(double))));

/* The result, and the rate as an argument, keep the compiler from dropping any of the work. */
double take_steps(long sample_steps, double rate) {
    const lanes zero = {0};
    lanes x[ORBITS], checksum = zero;
    for (int orbit = 0; orbit < ORBITS; orbit++)
        for (int lane = 0; lane < WIDTH; lane++) x[orbit][lane] = 0.2 + 0.001 * (orbit * WIDTH + lane);

    for (long left = sample_steps; left > 0; left -= WIDTH * ORBITS * FACTORS) {
        lanes product[ORBITS];
        for (int orbit = 0; orbit < ORBITS; orbit++) product[orbit] = zero + 1;
        for (int factor = 0; factor < FACTORS; factor++) {
#pragma GCC unroll 12
            for (int orbit = 0; orbit < ORBITS; orbit++) {
                x[orbit] = (rate * x[orbit]) * (1 - x[orbit]);
                product[orbit] *= 0.5 - x[orbit];
            }
        }
        for (int orbit = 0; orbit < ORBITS; orbit++) checksum += product[orbit];
    }

    double sum = 0;
    for (int lane = 0; lane < WIDTH; lane++) sum += checksum[lane];
    return sum;
}
