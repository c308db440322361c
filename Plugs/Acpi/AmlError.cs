namespace CosmosKernel.Acpi;

/// <summary>The kinds of error that ACPICA also tells apart, so that the two can be compared.</summary>
internal enum AmlError
{
    /// <summary>None of the following.</summary>
    Other,

    /// <summary>A name or a table does not exist.</summary>
    NotFound,

    /// <summary>A path in a string has a segment that is too long.</summary>
    BadPath,

    /// <summary>A name is declared twice.</summary>
    AlreadyExists,

    /// <summary>A term is unknown, or is not allowed where it stands.</summary>
    BadOpcode,

    /// <summary>Break or Continue stands outside a While.</summary>
    NoLoop,

    /// <summary>An operand yields nothing.</summary>
    NoValue,

    /// <summary>An operand is of a type that its operator cannot use.</summary>
    OperandType,

    /// <summary>An operand has a value that its operator cannot use.</summary>
    OperandValue,

    /// <summary>A named object is of a type that the store cannot change.</summary>
    TargetType,

    /// <summary>An element of a package is read before it is set.</summary>
    UninitializedElement,

    /// <summary>Divide or Mod has a divisor of zero.</summary>
    DivideByZero,

    /// <summary>A number does not convert to or from binary-coded decimal.</summary>
    NumericOverflow,

    /// <summary>An index or a field lies beyond a buffer.</summary>
    BufferLimit,

    /// <summary>An index lies beyond a string, or a string is too long.</summary>
    StringLimit,

    /// <summary>An index lies beyond a package.</summary>
    PackageLimit,

    /// <summary>A field lies beyond its region.</summary>
    RegionLimit,

    /// <summary>A value does not fit an index or bank register.</summary>
    RegisterLimit,

    /// <summary>No driver serves a region's space.</summary>
    NoHandler,

    /// <summary>A bus's field has an access attribute that does not suit the access.</summary>
    Protocol,

    /// <summary>A resource template does not end.</summary>
    NoEndTag,

    /// <summary>A resource descriptor is malformed.</summary>
    BadResource,

    /// <summary>A table is too short.</summary>
    BadTable,

    /// <summary>What should be a table's signature is none.</summary>
    BadSignature,

    /// <summary>Mutexes are used against the order of their levels.</summary>
    MutexOrder,

    /// <summary>A mutex is released that this thread does not hold.</summary>
    MutexNotHeld,

    /// <summary>References lead on without end.</summary>
    CircularReference,

    /// <summary>Methods call each other too deeply.</summary>
    CallDepth,

    /// <summary>An evaluation has run for too long.</summary>
    TimeLimit,

    /// <summary>The firmware has run Fatal.</summary>
    Fatal,
}
