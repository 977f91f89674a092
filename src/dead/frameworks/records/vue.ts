import { type Framework, list } from "../framework.js";

const HOOKS = list`
  data render setup beforeCreate created beforeMount mounted beforeUpdate updated activated deactivated beforeDestroy
  destroyed beforeUnmount unmounted errorCaptured renderTracked renderTriggered serverPrefetch beforeRoute*
  asyncData fetch head layout middleware metaInfo`;

export const vue: Framework = {
  name: "vue",
  packages: list`vue vue-router vuex vue-class-component vue-property-decorator vue-facing-decorator`,
  decorators: {
    keep: list`Prop PropSync Model ModelSync VModel Watch Provide* Emit Hook Setup`,
    inert: list`Component Options Ref Inject*`,
  },
  bases: { Vue: HOOKS, default: HOOKS },
  pure: list`computed defineAsyncComponent defineComponent markRaw reactive readonly ref shallowReactive shallowRef toRef toRefs useTemplateRef`,
  lazyLoaders: ["defineAsyncComponent"],
  hooks: ["install"],
  options: list`beforeCreate created beforeMount mounted beforeUpdate updated activated deactivated beforeDestroy destroyed beforeUnmount unmounted errorCaptured serverPrefetch beforeRoute* inserted componentUpdated install`,
};
