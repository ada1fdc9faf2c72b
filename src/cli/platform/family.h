/* A process that leads a session, with all that it has started. */
#ifndef CLI_FAMILY_H
#define CLI_FAMILY_H

/* Where the system has no list of processes in /proc, only the leader's group is reached. */
void cli_signal_family(int leader, int signal);

#endif
