namespace CosmosKernel.Builder.Pipeline;

/// <summary>The number in <c>COSMOS0001</c>. docs/building.md lists them; a number is never reused.</summary>
internal enum ErrorCode
{
    ToolMissing = 1,
    ToolFailed = 2,
    BadInput = 3,
    AssemblyMissing = 4,
    RuntimeMisfit = 5,

    UndefinedImport = 101,
    StackArguments = 102,
    DuplicateExport = 103,
    FeatureMissing = 104,

    NucleusRule = 201,

    PlugTargetMissing = 301,
    PlugMatchesNothing = 302,
    PlugFieldMissing = 303,
    PlugConflict = 304,
    PlugUnsupported = 305,

    KernelClassMissing = 401,
    KernelClassUnusable = 402,
    BadResourceField = 403,
}
