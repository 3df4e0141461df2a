// Calls a tool through VS Code as an agent does, so that VS Code's own confirmation comes in between.
const vscode = require('vscode');

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand('toolCaller.call', async () => {
      const { name, input } = JSON.parse(await vscode.window.showInputBox({ placeHolder: 'Tool call' }));
      const outcome = await vscode.lm.invokeTool(name, { input }).then(
        ({ content }) => content[0].value,
        (error) => `Tool failed: ${error.message}`,
      );
      vscode.window.showInformationMessage(outcome);
    }),
  );
};
