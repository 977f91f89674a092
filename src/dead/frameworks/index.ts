import type { Framework } from "./framework.js";
import { angular } from "./records/angular.js";
import { astro } from "./records/astro.js";
import { autoImport } from "./records/auto-import.js";
import { classValidator } from "./records/class-validator.js";
import { cypress } from "./records/cypress.js";
import { docusaurus } from "./records/docusaurus.js";
import { drizzle } from "./records/drizzle.js";
import { ember } from "./records/ember.js";
import { expo } from "./records/expo.js";
import { fastify } from "./records/fastify.js";
import { gatsby } from "./records/gatsby.js";
import { graphql } from "./records/graphql.js";
import { hygen } from "./records/hygen.js";
import { injection } from "./records/injection.js";
import { jest } from "./records/jest.js";
import { knex } from "./records/knex.js";
import { lit } from "./records/lit.js";
import { mikroOrm } from "./records/mikro-orm.js";
import { mobx } from "./records/mobx.js";
import { mocha } from "./records/mocha.js";
import { nestjs } from "./records/nestjs.js";
import { next } from "./records/next.js";
import { ngrx } from "./records/ngrx.js";
import { nitro } from "./records/nitro.js";
import { nuxt } from "./records/nuxt.js";
import { playwright } from "./records/playwright.js";
import { qwik } from "./records/qwik.js";
import { react } from "./records/react.js";
import { reactRouter } from "./records/react-router.js";
import { rxjs } from "./records/rxjs.js";
import { schemas } from "./records/schemas.js";
import { sequelize } from "./records/sequelize.js";
import { serverless } from "./records/serverless.js";
import { solid } from "./records/solid.js";
import { state } from "./records/state.js";
import { stencil } from "./records/stencil.js";
import { stimulus } from "./records/stimulus.js";
import { storybook } from "./records/storybook.js";
import { styling } from "./records/styling.js";
import { svelte } from "./records/svelte.js";
import { sveltekit } from "./records/sveltekit.js";
import { tanstackRouter } from "./records/tanstack-router.js";
import { tools } from "./records/tools.js";
import { typeorm } from "./records/typeorm.js";
import { vitepress } from "./records/vitepress.js";
import { vitest } from "./records/vitest.js";
import { vue } from "./records/vue.js";
import { vueFileRoutes } from "./records/vue-file-routes.js";

export const FRAMEWORKS: readonly Framework[] = [
  angular,
  astro,
  autoImport,
  classValidator,
  cypress,
  docusaurus,
  drizzle,
  ember,
  expo,
  fastify,
  gatsby,
  graphql,
  hygen,
  injection,
  jest,
  knex,
  lit,
  mikroOrm,
  mobx,
  mocha,
  nestjs,
  next,
  ngrx,
  nitro,
  nuxt,
  playwright,
  qwik,
  react,
  reactRouter,
  rxjs,
  schemas,
  sequelize,
  serverless,
  solid,
  state,
  stencil,
  stimulus,
  storybook,
  styling,
  svelte,
  sveltekit,
  tanstackRouter,
  tools,
  typeorm,
  vitepress,
  vitest,
  vue,
  vueFileRoutes,
];
