namespace Redacted.Logging;

/// <summary>Serilog's feature switch, which two adapters must follow.</summary>
static class SerilogFeatures
{
    /// <summary>False in a trimmed program, where Serilog writes an object's text even for <c>{@X}</c>.</summary>
    public static readonly bool WritesStructure =
        !AppContext.TryGetSwitch("Serilog.Capturing.IsStructureValueSupported", out var isOn) || isOn;
}
