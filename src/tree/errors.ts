export type ErrorCode =
  | 'syntax'
  | 'format'
  | 'encoding'
  | 'empty'
  | 'limit'
  | 'file'
  | 'changed'
  | 'path'
  | 'query'
  | 'column'
  | 'table'
  | 'merge'
  | 'edit'
  | 'test'
  | 'provider'
  | 'server'
  | 'sign-in'
  | 'no-tls'
  | 'certificate'
  | 'not-connected'
  | 'usage'
  | 'cancelled'
  | 'internal';

/** A line and a column, both counted from 1. The column counts UTF-16 units, as editors do. */
export interface Place {
  line: number;
  column: number;
}

/** An error as plain data, so that it can be returned with a partial result and sent to another thread. */
export interface Problem {
  code: ErrorCode;
  cause: string;
  file?: string;
  place?: Place;
  /** The option that would solve the problem, so that an editor can ask for it. Each choice may have a note. */
  ask?: { option: 'id' | 'parent' | 'table'; choices: string[]; notes?: string[] };
  /** An ambiguous word of a query, with a spelling for each of its meanings, so that an editor can offer them. */
  respell?: { at: number; word: string; choices: { spelling: string; meaning: string }[] };
}

export function describeProblem({ cause, file, place }: Omit<Problem, 'code'>): string {
  const where = [file, place?.line, place?.column].filter((part) => part !== undefined).join(':');
  return where ? `${where}: ${cause}` : cause;
}

export class TreewiseError extends Error {
  constructor(readonly problem: Problem) {
    super(describeProblem(problem));
  }
}

export function failure(code: ErrorCode, cause: string, file?: string, place?: Place): TreewiseError {
  return new TreewiseError({ code, cause, file, place });
}

const FILE_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'operation not permitted',
  EBUSY: 'another program is using it',
  EISDIR: 'is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is too large for the disk or its limits',
  EROFS: 'the file system is read-only',
  ELOOP: 'too many symbolic links',
  ENAMETOOLONG: 'the path is too long',
};

/** Turns anything that was thrown into a `Problem` for the user. `file` names what was being read or written. */
export function problemOf(error: unknown, file?: string): Problem {
  if (error instanceof TreewiseError) return error.problem;
  if (!(error instanceof Error)) return { code: 'internal', cause: String(error), file };
  const { code, path, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return { code: 'internal', cause: error.message, file };
  return { code: 'file', cause: FILE_CAUSES[code ?? ''] ?? error.message, file: file ?? path };
}
