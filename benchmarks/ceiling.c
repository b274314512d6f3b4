/* The arithmetic ceiling of one core: the operations of a step and nothing else, on as many vectors as its registers
   hold. baselines.py builds this as a library, with the BYTES of a vector and the BITS of a number, and times it. */

#if BITS == 64
typedef double number;
#else
typedef float number;
#endif
typedef number lanes __attribute__((vector_size(BYTES)));

#define WIDTH (8 * BYTES / BITS)
/* AVX-512 brings 32 registers at every width. Six orbits would leave such a core waiting, and the ceiling too low. */
#ifdef __AVX512F__
#define ORBITS 12
#else
#define ORBITS 6
#endif
/* So few factors that their product stays far from the subnormal numbers, which would slow it. */
#define FACTORS (2 * BITS)
#define FIRST_PRODUCT 0x1p120f

/* The result, and the rate as an argument, keep the compiler from dropping any of the work. */
double take_steps(long sample_steps, double given_rate) {
    const lanes zero = {0};
    const number rate = given_rate;
    lanes x[ORBITS], checksum = zero;
    for (int orbit = 0; orbit < ORBITS; orbit++)
        for (int lane = 0; lane < WIDTH; lane++) x[orbit][lane] = 0.2 + 0.001 * (orbit * WIDTH + lane);

    for (long left = sample_steps; left > 0; left -= WIDTH * ORBITS * FACTORS) {
        lanes product[ORBITS];
        for (int orbit = 0; orbit < ORBITS; orbit++) product[orbit] = zero + FIRST_PRODUCT;
        for (int factor = 0; factor < FACTORS; factor++) {
#pragma GCC unroll 12
            for (int orbit = 0; orbit < ORBITS; orbit++) {
#if BITS == 64
                x[orbit] = (rate * x[orbit]) * (1 - x[orbit]);
                product[orbit] *= 0.5 - x[orbit];
#else /* Here x stands for x - 1/2, and the compiler is told to fuse. */
                x[orbit] = (rate / 4 - 0.5f) - (rate * x[orbit]) * x[orbit];
                product[orbit] *= x[orbit];
#endif
            }
        }
        for (int orbit = 0; orbit < ORBITS; orbit++) checksum += product[orbit];
    }

    double sum = 0;
    for (int lane = 0; lane < WIDTH; lane++) sum += checksum[lane];
    return sum;
}
