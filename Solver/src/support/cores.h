/* The processor cores that this process may use, and the binding of threads to them. */
#ifndef LAMELLA_SUPPORT_CORES_H
#define LAMELLA_SUPPORT_CORES_H

/* Call this before starting threads; it returns how many the calling thread may use by default.
 * It lifts mpiexec's default binding to one core, and makes a later fork() safe. */
int lam_claim_cores(void);

/* The machine's cores that no other task wants at this instant; INT_MAX if that is unknown. */
int lam_count_free_cores(void);

/* Gives the calling thread, worker `worker` of `workers`, OpenMP teams of `team` threads by
 * default. Under OMP_PROC_BIND or OMP_PLACES, it also moves them to this worker's share of the
 * places. */
void lam_take_share_of_cores(int worker, int workers, int team);

#endif
