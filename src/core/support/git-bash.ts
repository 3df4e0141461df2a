// Git Bash and MSYS2 take an argument that starts with a slash for a file, and put their own folder in front.
const SHELL_FOLDER =
  /^[a-z]:[\\/](?:[^\\/?]+[\\/])*?(?:scoop[\\/]apps[\\/]git[\\/][^\\/]+|(?:Portable)?Git|msys(?:32|64)?)(?=\/)/i;

/** `/rest/api/3/myself`, of `C:/Program Files/Git/rest/api/3/myself`. */
export function undoPathConversion(path: string): string {
  return path.replace(SHELL_FOLDER, '');
}
