#!/usr/bin/env bash
# A backtest that requeues itself until it is done:
#
#   sbatch [--ntasks=N --time=T ...] backtest.sbatch CASE OUT [options of hppsolve backtest]
#
#SBATCH --job-name=hppsolve
#SBATCH --ntasks=32
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -u

program=${HPPSOLVE:-hppsolve}
read -ra launcher <<<"${HPPSOLVE_LAUNCHER:-srun --mpi=pmix --kill-on-bad-exit}"
grace_s=${HPPSOLVE_GRACE_S:-240} # for the days in progress; less than the warning time of --signal
max_restarts=${HPPSOLVE_MAX_RESTARTS:-50}
restarts=${SLURM_RESTART_COUNT:-0}

if (($# < 2)); then
  echo "usage: sbatch backtest.sbatch CASE OUT [options]" >&2
  exit 2
fi
case_file=$1
out=$2
options=()
for option in "${@:3}"; do
  # Only the first start may throw work away.
  [[ $option == --fresh && $restarts -gt 0 ]] || options+=("$option")
done

stamp() { stat -c '%i %s %y' -- "$out/$1" 2>/dev/null; }
starts_since_a_finished_day() {
  LC_ALL=C awk '/^[0-9a-f]+ [{]"type":"run"/ { n++ } /^[0-9a-f]+ [{]"type":"finished"/ { n = 0 } END { print n + 0 }' \
    <"$out/journal"
}
give_up() {
  echo "backtest.sbatch: not requeueing after exit status $status: $1" >&2
  exit $((status == 0 ? 1 : status))
}
journal_before=$(stamp journal)
summary_before=$(stamp summary.json)

warned_at=
trap 'warned_at=$SECONDS; kill -USR1 "${run:-}" 2>/dev/null' USR1
"${launcher[@]}" "$program" backtest "$case_file" --out "$out" "${options[@]}" &
run=$!
while kill -0 "$run" 2>/dev/null; do
  if [[ -n $warned_at ]] && ((SECONDS - warned_at >= grace_s)); then
    kill -TERM "$run"
    break
  fi
  sleep 1
done
wait "$run"
status=$?

if [[ $(stamp summary.json) != "$summary_before" ]] && grep -qs '^  "complete": true' "$out/summary.json"; then
  exit "$status" # 1 if some days failed
fi
((status != 2)) || give_up "the input was refused"
((status != 126 && status != 127)) || give_up "the launcher, the program or a library was not found or cannot run"
[[ $(stamp journal) != "$journal_before" ]] || give_up "the backtest did not begin"
idle_starts=$(starts_since_a_finished_day)
[[ $status != 1 || -n $warned_at || $idle_starts == 0 ]] || give_up "an error let no day finish"
# The start after a crash isolates the days that were in progress, so it deserves its chance.
((idle_starts < 3)) || give_up "$idle_starts starts in a row finished no day"
if ((restarts >= max_restarts)); then
  echo "backtest.sbatch: not done after $restarts restarts; submit it again to carry on" >&2
  exit 1
fi
echo "backtest.sbatch: requeueing after exit status $status" >&2
scontrol requeue "$SLURM_JOB_ID"
