import { existsSync, statSync } from 'node:fs';
import { describeModule } from './describe/module.js';
import { printModule } from './emit/module.js';
import { checkOwnership, isGenerated, type Output, outputPathOf } from './output-files.js';
import { type Problem, Refusal, refusal } from './problems.js';
import { type Config, ConfigFinder } from './project/config.js';
import type { Project } from './project/project.js';
import { checkModuleKind } from './project/specifiers.js';
import { openProject } from './project/stand-ins.js';

/** What to generate from. All paths are absolute. */
export interface Request {
  readonly files: readonly string[];
  /** A tsconfig.json or its folder, in place of the nearest one. */
  readonly project?: string;
}

/** What came of a request. Nothing has been written yet. */
export interface Generation {
  readonly outputs: Output[];
  readonly problems: Problem[];
  /** The files of the project that were read or looked for. */
  readonly inputs: Set<string>;
}

/** Runs a step whose refusal is noted, so that the other files still have their problems listed. */
function attempt(problems: Problem[], step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(...error.problems);
  }
}

/** The files that are sources. A pattern such as `src/*.ts` also matches outputs, which are passed over. */
function sourcesAmong(files: readonly string[], problems: Problem[]): string[] {
  const sourceByOutput = new Map<string, string>();
  for (const file of new Set(files)) {
    attempt(problems, () => {
      if (!existsSync(file)) throw refusal('There is no such file.', file);
      if (statSync(file).isDirectory()) throw refusal('This is a folder. Name the files in it.', file);
      if (isGenerated(file)) return;
      const output = outputPathOf(file);
      if (sourceByOutput.has(output)) throw refusal('Two of the files would both be written to this one.', output);
      checkOwnership(output);
      sourceByOutput.set(output, file);
    });
  }
  if (sourceByOutput.size === 0 && problems.length === 0)
    problems.push({ severity: 'error', message: 'This file is generated. Name its source.', file: files[0] });
  return [...sourceByOutput.values()];
}

function outputOf(project: Project, source: string, problems: Problem[]): Output {
  const file = project.fileNamed(source);
  checkModuleKind(project, file);
  const description = describeModule(project, file);
  problems.push(...description.problems);
  return { source, file: outputPathOf(source), text: printModule(project, description) };
}

/**
 * A source may import an output of the same run, which can be missing or stale. The types then come from a stand-in
 * for each output, and whether the sources compile is judged with the real outputs in place.
 */
function generateProject(config: Config, sources: readonly string[], generation: Generation): void {
  const project = openProject(config, sources);
  project.ownFiles().forEach(({ fileName }) => generation.inputs.add(fileName));
  const importsOutput = sources.some((source) => project.isImported(outputPathOf(source)));
  if (!importsOutput) project.checkSources();

  const problems: Problem[] = [];
  const outputs: Output[] = [];
  for (const source of sources) attempt(problems, () => outputs.push(outputOf(project, source, problems)));
  if (importsOutput) project.with(outputs).checkSources();
  generation.problems.push(...problems);
  generation.outputs.push(...outputs);
}

/** Works out the text of each output, and every problem. */
export function generate({ files, project }: Request): Generation {
  const generation: Generation = { outputs: [], problems: [], inputs: new Set(files) };
  const finder = new ConfigFinder(generation.inputs);
  const groups = new Map<Config, string[]>();
  for (const source of sourcesAmong(files, generation.problems)) {
    attempt(generation.problems, () => {
      const config = finder.configOf(source, project);
      groups.set(config, [...(groups.get(config) ?? []), source]);
    });
  }
  groups.forEach((sources, config) => attempt(generation.problems, () => generateProject(config, sources, generation)));
  return generation;
}
