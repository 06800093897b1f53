/** The folders in packages/ that merchants install. */
export const PUBLIC_PACKAGES = ['js', 'react', 'vue', 'node', 'testing'] as const;
