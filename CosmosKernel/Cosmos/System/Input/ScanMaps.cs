// The layouts, each under its later and its earlier name.
using CosmosKernel.Compatibility.Input;

namespace Cosmos.System.ScanMaps;

public class USStandardLayout : ScanMapBase
{
    protected override void InitKeys() => Keys = StandardKeys.Map("us");
}

public class US_Standard : USStandardLayout;

public class GBStandardLayout : ScanMapBase
{
    protected override void InitKeys() => Keys = StandardKeys.Map("uk");
}

public class GB_Standard : GBStandardLayout;

public class DEStandardLayout : ScanMapBase
{
    protected override void InitKeys() => Keys = StandardKeys.Map("de");
}

public class DE_Standard : DEStandardLayout;

public class FRStandardLayout : ScanMapBase
{
    protected override void InitKeys() => Keys = StandardKeys.Map("fr");
}

public class FR_Standard : FRStandardLayout;

public class ESStandardLayout : ScanMapBase
{
    protected override void InitKeys() => Keys = StandardKeys.Map("es");
}

public class ES_Standard : ESStandardLayout;

public class TRStandardLayout : ScanMapBase
{
    protected override void InitKeys() => Keys = StandardKeys.Map("tr");
}

public class TR_StandardQ : TRStandardLayout;

public class TR_Standard : TRStandardLayout;

public class USDvorakLayout : ScanMapBase
{
    protected override void InitKeys() => Keys = StandardKeys.Map("dvorak");
}

public class US_Dvorak : USDvorakLayout;
