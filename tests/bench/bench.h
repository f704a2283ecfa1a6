/* The harness of the benchmarks. Each row stands beside its peer, measured in the same run. */

#pragma once

#include <glib.h>

typedef struct
{
  void (*run) (gpointer data);
  gpointer data;
  double seconds; /* the best, set by bench_race() */
} BenchEntry;

/* Runs the entries in turn, @rounds times. */
void bench_race (BenchEntry *entries, int n_entries, int rounds);

/* The same for as many rounds as fill @seconds. A shared host can be busy for longer than a few
 * rounds of quick entries last. */
void bench_race_for (BenchEntry *entries, int n_entries, double seconds);

/* Calls @measure with each of AVX2 and AVX-512 that the CPU has, on one thread, two and all. Floors
 * and aims count only on @threads_of_goals, the number that they are stated for. */
void bench_each_setup (void (*measure) (void), int threads_of_goals);

/* The number of threads of the moment, as an argument for a program. */
const char *bench_get_threads (void);

void bench_heading (const char *title);

typedef enum
{
  BENCH_AT_LEAST,
  BENCH_AT_MOST,
} BenchGoal;

/* Prints a row and whether it meets its floor and aim; 0 stands for none. */
void bench_row (const char *name, double value, const char *unit, BenchGoal goal, double floor,
                double aim);

/* Runs a program to its end with the instruction set of the moment, and gives its wall time and
 * peak resident memory. */
void bench_spawn (const char *const *argv, double *seconds, double *megabytes);

/* The exit status: 1 if a floor was missed. */
int bench_finish (void);
