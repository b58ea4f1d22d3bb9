// Read-only tools for the editor's AI agents. package.json describes them to the model, and questions.ts calls the
// engine. consent.ts decides whether the user must agree first, and answer.ts fits the reply into the model's context.

import * as vscode from 'vscode';
import type { Arguments } from '../common/arguments';
import { isCancellation, messageOf } from '../common/commands';
import { baseName } from '../common/uris';
import type { Workbench } from '../workbench';
import { answerOf } from './answer';
import { consentFor, filesOf } from './consent';
import { QUESTIONS, type Question } from './questions';

function toolFor(question: Question, workbench: Workbench): vscode.LanguageModelTool<Arguments> {
  return {
    async prepareInvocation({ input }) {
      const files = filesOf(input, question.files);
      return {
        invocationMessage: new vscode.MarkdownString().appendText(
          `${question.doing} ${files.map(baseName).join(' and ')}`,
        ),
        confirmationMessages: await consentFor(files),
      };
    },

    async invoke({ input, tokenizationOptions }, token) {
      const [controller, warnings] = [new AbortController(), new Set<string>()];
      const listener = token.onCancellationRequested(() => controller.abort());
      const hooks = { signal: controller.signal, onWarning: (message: string) => void warnings.add(message) };
      try {
        const reply = await question.ask(input, filesOf(input, question.files), workbench, hooks);
        const answer = await answerOf(reply, [...warnings], question.howToNarrow, tokenizationOptions);
        return new vscode.LanguageModelToolResult([new vscode.LanguageModelTextPart(answer)]);
      } catch (error) {
        throw isCancellation(error) ? new vscode.CancellationError() : new Error(messageOf(error));
      } finally {
        listener.dispose();
      }
    },
  };
}

export function registerAgentTools(workbench: Workbench): vscode.Disposable[] {
  return Object.entries(QUESTIONS).map(([name, question]) =>
    vscode.lm.registerTool(`treewise_${name}`, toolFor(question, workbench)),
  );
}
