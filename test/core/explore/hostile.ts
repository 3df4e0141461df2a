/** Markup that must stay text wherever a spec's words are shown. */
export const HOSTILE =
  '[x](command:workbench.action.quit) <script>alert(1)</script> <img src=x> ![i](x.png) $(zap) ``` <command:a.b>';
