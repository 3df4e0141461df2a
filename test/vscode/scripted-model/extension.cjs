// A language model that says whatever the test's own server tells it to.
const vscode = require('vscode');

const MODEL = {
  id: 'scripted',
  name: 'Scripted',
  family: 'scripted',
  version: '1',
  maxInputTokens: 100_000,
  maxOutputTokens: 10_000,
  isDefault: true,
  isUserSelectable: true,
  capabilities: { toolCalling: true },
};

exports.activate = async (context) => {
  context.subscriptions.push(
    vscode.lm.registerLanguageModelChatProvider('scripted', {
      provideLanguageModelChatInformation: () => [MODEL],
      provideTokenCount: async (_model, text) => Math.ceil(JSON.stringify(text).length / 4),
      async provideLanguageModelChatResponse(_model, messages, _options, progress) {
        const prompt = messages.flatMap(({ content }) => content.map(({ value }) => value ?? '')).join('\n');
        const reply = await fetch(process.env.SCRIPTED_MODEL_URL, { method: 'POST', body: prompt });
        const text = await reply.text();
        if (!reply.ok) throw new Error(text);
        progress.report(new vscode.LanguageModelTextPart(text));
      },
    }),
  );
  // VS Code asks a provider for its models only once something has asked for them.
  await vscode.lm.selectChatModels({ vendor: 'scripted' });
  const ready = vscode.window.createStatusBarItem();
  ready.text = 'Scripted model ready';
  ready.show();
};
