# Runs one command under limits and prints how it ended.
#
#   perl supervisor.pl CPUS SECONDS GRACE MEMORY_BYTES OUTPUT_BYTES STDOUT_FILE STDERR_FILE COMMAND...
#   ended REASON WAIT_STATUS WALL_MICROSECONDS CPU_MICROSECONDS PEAK_BYTES
#
# It is a process apart so that it can clean up after a sweep that got SIGKILL, which it learns of
# from the end of its stdin. It is Perl because Java 17 cannot make these system calls, and because
# Linux charges a child with the peak memory of the process that forked it.
use strict;
use warnings;
use Config;
use POSIX qw(:signal_h WNOHANG);

my ($cpus, $seconds, $grace, $memory_limit, $output_limit, $out, $err, @command) = @ARGV;
$0 = 'roundmc-supervisor';

my @numbers =
    $Config{archname} =~ /^x86_64-linux/            ? (61,  128, 157, 203, 228)
  : $Config{archname} =~ /^(aarch64|riscv64)-linux/ ? (260, 137, 167, 122, 113)
  :   die "sweeps need Linux on x86-64, AArch64 or RISC-V, not $Config{archname}\n";
my ($WAIT4, $SIGTIMEDWAIT, $PRCTL, $SETAFFINITY, $CLOCK_GETTIME) = @numbers;
my ($PR_SET_PDEATHSIG, $PR_SET_CHILD_SUBREAPER, $CLOCK_MONOTONIC) = (1, 36, 1);
my $PAGE_BYTES   = POSIX::sysconf(POSIX::_SC_PAGESIZE());
my $TICKS        = POSIX::sysconf(POSIX::_SC_CLK_TCK());
my $POLL_SECONDS = 0.1;
# Printing a last result takes some memory, but a run that only grows must not harm the others.
my $MEMORY_IN_GRACE = 1.1;
my @STOP_SIGNALS = (SIGTERM, SIGINT, SIGHUP);
# Slurm suspends with the first and then SIGSTOP, which shows only by the second.
my @PAUSE_SIGNALS  = (SIGTSTP, SIGCONT);
my $FROZEN_SECONDS = 2;

my ($run, $status, $end, $frozen);
my ($cpu_microseconds, $peak_bytes) = (0, 0);

sub now {
    my $time = "\0" x 16;
    syscall($CLOCK_GETTIME, $CLOCK_MONOTONIC, $time);
    my ($whole, $nanoseconds) = unpack 'q2', $time;
    return $whole + $nanoseconds / 1e9;
}

sub text_of {
    open my $file, '<', $_[0] or return '';
    local $/;
    return <$file> // '';
}

sub numbers_in {
    return split ' ', text_of($_[0]);
}

# The time that we have not spent waiting for a processor.
sub unqueued_time {
    return now() - ((numbers_in('/proc/self/schedstat'))[1] // 0) / 1e9;
}

# Sleeps until one of the blocked signals comes. True if the sweep has ended or wants us to.
sub told_to_stop {
    my ($wait, @signals) = @_;
    my $set = "\0" x 8;
    vec($set, $_ - 1, 1) = 1 for @signals;
    my $timeout = pack 'q2', 0, $wait * 1e9;
    my $asleep  = unqueued_time();
    my $signal  = syscall($SIGTIMEDWAIT, $set, 0, $timeout, 8);
    # A cgroup's freezer and a paused virtual machine send no signal.
    $frozen = 1 if unqueued_time() - $asleep > $wait + $FROZEN_SECONDS;
    my $stdin = "\1";
    return ($signal > 0 && $signal != SIGCHLD) || select($stdin, undef, undef, 0) > 0;
}

sub was_suspended {
    sigpending(my $pending = POSIX::SigSet->new);
    return $frozen || grep { $pending->ismember($_) } @PAUSE_SIGNALS;
}

sub descendants {
    my @found = ($$);
    for (my $i = 0; $i < @found; $i++) {
        opendir my $threads, "/proc/$found[$i]/task" or next;
        push @found, map { numbers_in("/proc/$found[$i]/task/$_/children") } grep { /\d/ } readdir $threads;
    }
    shift @found;
    return @found;
}

# Collects ended processes with the kernel's account of each. True while some are still alive.
sub reap {
    while (1) {
        my ($wait_status, $usage) = ("\0" x 4, "\0" x 144);
        my $pid = syscall($WAIT4, -1, $wait_status, WNOHANG, $usage);
        return $pid == 0 if $pid <= 0;
        my ($user, $user_micro, $system, $system_micro, $peak_kib) = unpack 'q5', $usage;
        $cpu_microseconds += ($user + $system) * 1e6 + $user_micro + $system_micro;
        $peak_bytes = $peak_kib * 1024 if $peak_kib * 1024 > $peak_bytes;
        ($status, $end) = (unpack('i', $wait_status), now()) if $pid == $run;
    }
}

sub resident_bytes {
    my $pages = 0;
    $pages += (numbers_in("/proc/$_/statm"))[1] // 0 for @_;
    return $pages * $PAGE_BYTES;
}

# The CPU time and peak memory that reap would have if all ended now.
sub costs_so_far {
    my ($cpu, $peak) = ($cpu_microseconds, $peak_bytes);
    for my $pid (descendants()) {
        my @fields = split ' ', text_of("/proc/$pid/stat") =~ s/.*\)//sr;
        $cpu += ($_ // 0) * 1e6 / $TICKS for @fields[11 .. 14];
        $peak = $1 * 1024 if text_of("/proc/$pid/status") =~ /^VmHWM:\s*(\d+)/m && $1 * 1024 > $peak;
    }
    return ($cpu, $peak);
}

sub become_run {
    syscall($PRCTL, $PR_SET_PDEATHSIG, SIGKILL, 0, 0, 0);
    POSIX::setpgid(0, 0);
    sigprocmask(SIG_SETMASK, POSIX::SigSet->new);
    open STDIN,  '<',  '/dev/null';
    open STDOUT, '>&', $_[0];
    open STDERR, '>&', $_[1];
    # When the whole machine runs out of memory, the kernel should pick a run and not the sweep.
    if (open my $score, '>', '/proc/self/oom_score_adj') { syswrite $score, '1000' }
    no warnings 'exec';
    exec { $command[0] } @command;
    print STDERR "cannot start $command[0]: $!\n";
    POSIX::_exit(127);
}

sigprocmask(SIG_BLOCK, POSIX::SigSet->new(SIGCHLD, @STOP_SIGNALS, @PAUSE_SIGNALS));
# A session of our own keeps us out of reach of a signal to the sweep's process group.
POSIX::setsid();
# Orphans of the run become our children, so that none can hide.
syscall($PRCTL, $PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == 0 or die "cannot adopt orphans: $!\n";
-e "/proc/$$/task/$$/children" or die "sweeps need a kernel built with CONFIG_PROC_CHILDREN\n";
my $mask = '';
vec($mask, $_, 1) = 1 for split /,/, $cpus;
syscall($SETAFFINITY, 0, length $mask, $mask) == 0 or die "cannot use CPUs $cpus: $!\n";
open my $out_file, '>>', $out or die "cannot write $out: $!\n";
open my $err_file, '>>', $err or die "cannot write $err: $!\n";

sub floods {
    return (-s $out_file) + (-s $err_file) > $output_limit;
}

# Asks the run to end, and waits while it prints what it knows.
sub give_grace {
    kill 'TERM', -$run, grep { getpgrp($_) != $run } descendants();
    my $deadline = now() + $grace;
    while (reap() && now() < $deadline) {
        return if floods() || resident_bytes(descendants()) > $MEMORY_IN_GRACE * $memory_limit;
        return if told_to_stop($POLL_SECONDS, SIGCHLD, @STOP_SIGNALS);
    }
}

my $start = now();
$run = fork // die "cannot fork: $!\n";
become_run($out_file, $err_file) if $run == 0;

my ($reason, @processes);
my $polls = 0;
until ($reason) {
    my $left = $start + $seconds - now();
    my $wait = $left < 0 ? 0 : $left < $POLL_SECONDS ? $left : $POLL_SECONDS;
    if (told_to_stop($wait, SIGCHLD, @STOP_SIGNALS)) { $reason = 'stopped'; last }
    reap();
    if (was_suspended())  { $reason = 'suspended'; last }
    if (defined $status)  { $reason = 'exit'; last }
    # Finding the processes takes a file for each thread, which is most of what we cost the run.
    @processes = descendants() if $polls++ % 5 == 0;
    my $resident = resident_bytes(@processes);
    $peak_bytes = $resident if $resident > $peak_bytes;
    $reason =
        $peak_bytes > $memory_limit ? 'memory'
      : now() >= $start + $seconds  ? 'time'
      : floods()                    ? 'output'
      :                               undef;
}
my $wall = ($end // now()) - $start;
$reason = 'suspended' if $reason eq 'time' && was_suspended();

# What a run uses after its limit is no part of its costs, and cannot change its status.
my @costs;
if ($reason eq 'time' || $reason eq 'memory') {
    @costs = costs_so_far();
    give_grace();
}
while (reap()) {
    kill 'KILL', -$run, descendants();
    select undef, undef, undef, 0.002;
}
# A batch system signals all processes of a job in turn. If the run got its signal before we get
# ours, its end says nothing about the counter.
$reason = 'stopped' if $reason eq 'exit' && $status != 0 && told_to_stop(2 * $POLL_SECONDS, @STOP_SIGNALS);
printf "ended %s %d %d %d %d\n", $reason, $status, $wall * 1e6, @costs ? @costs : ($cpu_microseconds, $peak_bytes);
