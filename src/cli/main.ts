#!/usr/bin/env node
import { runCommand } from './command.js';

void runCommand(process.argv.slice(2), { folder: process.cwd(), log: console.log, error: console.error }).then(
  (status) => (process.exitCode = status),
);
