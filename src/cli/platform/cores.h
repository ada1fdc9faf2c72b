/* How many cores this program may keep busy. */
#ifndef CLI_CORES_H
#define CLI_CORES_H

/* Those that the affinity mask and the cgroup's quota allow, unless DOMBREAK_CORES has a number. */
unsigned cli_cores(void);

/* The whole cores in the tightest quota over a process, at least 1; or UINT_MAX. `membership` is
 * like /proc/self/cgroup, and `root` like /sys/fs/cgroup. */
unsigned cli_cgroup_cores(const char *membership, const char *root);

#endif
