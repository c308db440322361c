using CosmosKernel.Acpi;

namespace AmlDump;

/// <summary>What ACPICA calls our errors.</summary>
internal static class AcpicaStatus
{
    /// <summary>The statuses that mean a kind of error, the usual one first.</summary>
    public static string[] Of(AmlError kind) => kind switch
    {
        AmlError.NotFound => ["AE_NOT_FOUND", "AE_AML_NAME_NOT_FOUND"],
        AmlError.BadPath => ["AE_BAD_PATHNAME"],
        AmlError.AlreadyExists => ["AE_ALREADY_EXISTS"],
        AmlError.BadOpcode => ["AE_AML_BAD_OPCODE"],
        AmlError.NoLoop => ["AE_AML_NO_WHILE"],
        AmlError.NoValue => ["AE_AML_NO_RETURN_VALUE", "AE_AML_NO_OPERAND"],
        AmlError.OperandType => ["AE_AML_OPERAND_TYPE", "AE_TYPE"],
        AmlError.OperandValue => ["AE_AML_OPERAND_VALUE"],
        AmlError.TargetType => ["AE_AML_TARGET_TYPE"],
        AmlError.UninitializedElement => ["AE_AML_UNINITIALIZED_ELEMENT"],
        AmlError.DivideByZero => ["AE_AML_DIVIDE_BY_ZERO"],
        AmlError.NumericOverflow => ["AE_AML_NUMERIC_OVERFLOW"],
        AmlError.BufferLimit => ["AE_AML_BUFFER_LIMIT"],
        AmlError.StringLimit => ["AE_AML_STRING_LIMIT"],
        AmlError.PackageLimit => ["AE_AML_PACKAGE_LIMIT"],
        AmlError.RegionLimit => ["AE_AML_REGION_LIMIT"],
        AmlError.RegisterLimit => ["AE_AML_REGISTER_LIMIT"],
        AmlError.NoHandler => ["AE_NOT_EXIST"],
        AmlError.Protocol => ["AE_AML_PROTOCOL"],
        AmlError.NoEndTag => ["AE_AML_NO_RESOURCE_END_TAG"],
        AmlError.BadResource => ["AE_AML_INVALID_RESOURCE_TYPE", "AE_AML_BAD_RESOURCE_LENGTH"],
        AmlError.BadTable => ["AE_INVALID_TABLE_LENGTH"],
        AmlError.BadSignature => ["AE_BAD_SIGNATURE"],
        AmlError.MutexOrder => ["AE_AML_MUTEX_ORDER"],
        AmlError.MutexNotHeld => ["AE_AML_MUTEX_NOT_ACQUIRED", "AE_AML_NOT_OWNER"],
        AmlError.CircularReference => ["AE_AML_CIRCULAR_REFERENCE"],
        AmlError.CallDepth => ["AE_AML_METHOD_LIMIT"],
        AmlError.TimeLimit => ["AE_AML_LOOP_TIMEOUT"],
        AmlError.Fatal => ["AE_ERROR"],
        _ => [],
    };

    /// <summary>Our name for a status, or the status itself if we have none.</summary>
    public static string ToKind(string status) =>
        Enum.GetValues<AmlError>().Where(kind => Of(kind).Contains(status)).Select(kind => kind.ToString()).FirstOrDefault() ?? status;
}
