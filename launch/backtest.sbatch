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

finished_days() { grep -acs '^[0-9a-f]* {"type":"finished"' "$out/journal"; }
summary_stamp() { stat -c '%i %y' -- "$out/summary.json" 2>/dev/null; }
days_before=$(finished_days)
summary_before=$(summary_stamp)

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

if [[ $(summary_stamp) != "$summary_before" ]] && grep -qs '^  "complete": true' "$out/summary.json"; then
  exit "$status" # 1 if some days failed
fi
if ((status == 2)) || [[ $status == 1 && -z $warned_at && $(finished_days) == "$days_before" ]]; then
  echo "backtest.sbatch: another start would not mend this" >&2
  exit "$status"
fi
if ((restarts >= max_restarts)); then
  echo "backtest.sbatch: not done after $restarts restarts; submit it again to carry on" >&2
  exit 1
fi
echo "backtest.sbatch: requeueing after exit status $status" >&2
scontrol requeue "$SLURM_JOB_ID"
