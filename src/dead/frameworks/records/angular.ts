import { type Framework, list } from "../framework.js";

export const angular: Framework = {
  name: "angular",
  packages: ["@angular/*"],
  configs: ["angular.json"],
  entries: [{ files: list`**/main.server.* {,src/}server.*` }],
  decorators: {
    // A query may be a setter, which Angular calls.
    keep: list`Input Output HostBinding HostListener ViewChild ViewChildren ContentChild ContentChildren`,
    inert: list`Component Directive Injectable NgModule Pipe Inject Optional Self SkipSelf Host Attribute`,
  },
  hooks: list`
  ngOnChanges ngOnInit ngDoCheck ngAfterContentInit ngAfterContentChecked ngAfterViewInit ngAfterViewChecked ngOnDestroy
  ngDoBootstrap ngTemplateGuard_* ngTemplateContextGuard ngAcceptInputType_* transform
  canActivate canActivateChild canDeactivate canLoad canMatch resolve preload intercept handleError
  writeValue registerOnChange registerOnTouched setDisabledState validate registerOnValidatorChange`,
  pure: list`
  InjectionToken HttpContextToken computed linkedSignal signal viewChild viewChildren contentChild contentChildren
  EventEmitter FormControl FormGroup FormArray animate animation state style transition trigger`,
  injectors: ["inject"],
};
