namespace System.Runtime.CompilerServices;

/// <summary>The runtime knows it by its name. It lets a class that we make derive from an internal one.</summary>
[AttributeUsage(AttributeTargets.Assembly)]
sealed class IgnoresAccessChecksToAttribute(string assemblyName) : Attribute
{
    public string AssemblyName { get; } = assemblyName;
}
