// Never loaded: see `keepLoadOrder`. To `require` tsyringe itself would make bundlers pick its
// CommonJS build, which has a second global container.
import "tsyringe";
