/** A spec's Markdown as words alone, for places that show no markup. The result is not escaped. */
export function plainText(markdown: string): string {
  return markdown
    .replace(/!?\[ ?([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/<\/?(?:p|br|a|b|i|em|strong|code|ul|li)\b[^<>]*>|\*\*|`|^#+ /gim, '')
    .replace(/^ *\* +/gm, '- ')
    .replace(/\*(\w[^*\n]*)\*/g, '$1')
    .replace(/\\([^\w\s])/g, '$1')
    .trim();
}
