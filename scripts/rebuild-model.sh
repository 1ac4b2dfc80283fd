#!/usr/bin/env bash
# Rebuilds the model that ships in @cellroute/learn, from generated designs alone.
# Usage: rebuild-model.sh FOLDER [FLAG...]. The folder keeps the dataset, so a run that was stopped goes on.
set -euo pipefail
dataset=${1:?name a folder for the dataset}
shift
root=$(dirname "$0")/..
cellroute() { node "$root/apps/cli/bin/cellroute.js" "$@"; }

# The reserves lie on both sides of where overflow begins for each layer count: a die that is empty or choked teaches little.
cellroute dataset -o "$dataset" "$@" --seed 1 --designs 7 --cells 3000 \
  --utilizations 0.55,0.7,0.85 --layer-counts 3 --reserves 0.1,0.3,0.45
cellroute dataset -o "$dataset" "$@" --seed 2 --designs 4 --cells 6000 \
  --utilizations 0.65 --layer-counts 5 --reserves 0.3,0.6,0.7 --gcell-tracks 11,22
cellroute dataset -o "$dataset" "$@" --seed 3 --designs 3 --cells 8000 \
  --utilizations 0.6 --layer-counts 4,6 --reserves 0.2,0.45
# Small gcells of few tracks, where one wire or via decides.
cellroute dataset -o "$dataset" "$@" --seed 4 --designs 3 --cells 4000 \
  --utilizations 0.8 --layer-counts 5 --reserves 0.5,0.6 --gcell-tracks 8,11
cellroute train "$dataset" -o "$root/packages/learn/models/default.json" "$@"
