# A solver for tests: sh rotate.sh INSTANCE SEED prints 1..n, rotated by the seed.
read -r jobs _ <"$1"
place=0
while [ "$place" -lt "$jobs" ]; do
  printf '%d ' $((($2 % jobs + place) % jobs + 1))
  place=$((place + 1))
done
echo
