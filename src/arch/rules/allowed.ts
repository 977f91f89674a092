import type { ModuleUse } from "../architecture.js";
import { words } from "../spec/shape.js";
import { defineKind, divergence, FROM, someModules } from "./rule.js";

export const allowed = defineKind({
  key: "allowed",
  about: "Modules may depend only on those listed.",
  fields: { from: FROM, allowed: words("The only modules that it may depend on, besides itself and its `required`.") },
  compile(values, context) {
    const subjects = someModules(values.from, "from", context);
    const allows = context.names.setOf(values.allowed);
    return {
      text: allows.names.length > 0 ? `${subjects} may only depend on ${allows}` : `${subjects} may depend on nothing`,
      type: "divergence",
      subjects,
      allows,
      async check({ architecture, rules }) {
        const isRequired = ({ from, to }: ModuleUse): boolean =>
          rules.some((rule) => rule.requires?.has(to) && rule.subjects?.has(from));
        const modules = architecture.modulesIn(subjects);
        const strict = modules.filter((module) => module.spec.indirect);
        return [...architecture.directUses(modules), ...(await architecture.indirectUses(strict))]
          .filter((use) => !allows.has(use.to) && !isRequired(use))
          .map(divergence);
      },
    };
  },
});
