import type { LocalRegistryRole } from './auth.ts';

export const BASE_PATH = '/apis/registry/v3';

/** The operation's id in the OpenAPI file, its method and path, and the least role that may call it. */
export type Operation = readonly [id: string, method: string, path: string, role: LocalRegistryRole | undefined];

const ANYONE = undefined;
const READ = 'sr-readonly';
const WRITE = 'sr-developer';
const ADMIN = 'sr-admin';

const GROUP = '/groups/{groupId}';
const ARTIFACT = `${GROUP}/artifacts/{artifactId}`;
const VERSION = `${ARTIFACT}/versions/{versionExpression}`;
const BRANCH = `${ARTIFACT}/branches/{branchId}`;

/** The whole API. An operation without a handler answers 501. */
export const OPERATIONS: readonly Operation[] = [
  ['getContentById', 'GET', '/ids/contentIds/{contentId}', READ],
  ['referencesByContentId', 'GET', '/ids/contentIds/{contentId}/references', READ],
  ['getContentByGlobalId', 'GET', '/ids/globalIds/{globalId}', READ],
  ['referencesByGlobalId', 'GET', '/ids/globalIds/{globalId}/references', READ],
  ['getContentByHash', 'GET', '/ids/contentHashes/{contentHash}', READ],
  ['referencesByContentHash', 'GET', '/ids/contentHashes/{contentHash}/references', READ],
  ['listGroups', 'GET', '/groups', READ],
  ['createGroup', 'POST', '/groups', WRITE],
  ['getGroupById', 'GET', GROUP, READ],
  ['updateGroupById', 'PUT', GROUP, WRITE],
  ['deleteGroupById', 'DELETE', GROUP, WRITE],
  ['listArtifactsInGroup', 'GET', `${GROUP}/artifacts`, READ],
  ['createArtifact', 'POST', `${GROUP}/artifacts`, WRITE],
  ['deleteArtifactsInGroup', 'DELETE', `${GROUP}/artifacts`, WRITE],
  ['getArtifactMetaData', 'GET', ARTIFACT, READ],
  ['updateArtifactMetaData', 'PUT', ARTIFACT, WRITE],
  ['deleteArtifact', 'DELETE', ARTIFACT, WRITE],
  ['listArtifactVersions', 'GET', `${ARTIFACT}/versions`, READ],
  ['createArtifactVersion', 'POST', `${ARTIFACT}/versions`, WRITE],
  ['getArtifactVersionMetaData', 'GET', VERSION, READ],
  ['updateArtifactVersionMetaData', 'PUT', VERSION, WRITE],
  ['deleteArtifactVersion', 'DELETE', VERSION, WRITE],
  ['getArtifactVersionContent', 'GET', `${VERSION}/content`, READ],
  ['updateArtifactVersionContent', 'PUT', `${VERSION}/content`, WRITE],
  ['getArtifactVersionReferences', 'GET', `${VERSION}/references`, READ],
  ['getArtifactVersionState', 'GET', `${VERSION}/state`, READ],
  ['updateArtifactVersionState', 'PUT', `${VERSION}/state`, WRITE],
  ['getArtifactVersionComments', 'GET', `${VERSION}/comments`, READ],
  ['addArtifactVersionComment', 'POST', `${VERSION}/comments`, WRITE],
  ['updateArtifactVersionComment', 'PUT', `${VERSION}/comments/{commentId}`, WRITE],
  ['deleteArtifactVersionComment', 'DELETE', `${VERSION}/comments/{commentId}`, WRITE],
  ['listBranches', 'GET', `${ARTIFACT}/branches`, READ],
  ['createBranch', 'POST', `${ARTIFACT}/branches`, WRITE],
  ['getBranchMetaData', 'GET', BRANCH, READ],
  ['updateBranchMetaData', 'PUT', BRANCH, WRITE],
  ['deleteBranch', 'DELETE', BRANCH, WRITE],
  ['listBranchVersions', 'GET', `${BRANCH}/versions`, READ],
  ['addVersionToBranch', 'POST', `${BRANCH}/versions`, WRITE],
  ['replaceBranchVersions', 'PUT', `${BRANCH}/versions`, WRITE],
  ['listArtifactRules', 'GET', `${ARTIFACT}/rules`, READ],
  ['createArtifactRule', 'POST', `${ARTIFACT}/rules`, WRITE],
  ['deleteArtifactRules', 'DELETE', `${ARTIFACT}/rules`, WRITE],
  ['getArtifactRuleConfig', 'GET', `${ARTIFACT}/rules/{ruleType}`, READ],
  ['updateArtifactRuleConfig', 'PUT', `${ARTIFACT}/rules/{ruleType}`, WRITE],
  ['deleteArtifactRule', 'DELETE', `${ARTIFACT}/rules/{ruleType}`, WRITE],
  ['listGroupRules', 'GET', `${GROUP}/rules`, READ],
  ['createGroupRule', 'POST', `${GROUP}/rules`, WRITE],
  ['deleteGroupRules', 'DELETE', `${GROUP}/rules`, WRITE],
  ['getGroupRuleConfig', 'GET', `${GROUP}/rules/{ruleType}`, READ],
  ['updateGroupRuleConfig', 'PUT', `${GROUP}/rules/{ruleType}`, WRITE],
  ['deleteGroupRule', 'DELETE', `${GROUP}/rules/{ruleType}`, WRITE],
  ['listGlobalRules', 'GET', '/admin/rules', READ],
  ['createGlobalRule', 'POST', '/admin/rules', ADMIN],
  ['deleteAllGlobalRules', 'DELETE', '/admin/rules', ADMIN],
  ['getGlobalRuleConfig', 'GET', '/admin/rules/{ruleType}', READ],
  ['updateGlobalRuleConfig', 'PUT', '/admin/rules/{ruleType}', ADMIN],
  ['deleteGlobalRule', 'DELETE', '/admin/rules/{ruleType}', ADMIN],
  ['searchGroups', 'GET', '/search/groups', READ],
  ['searchArtifacts', 'GET', '/search/artifacts', READ],
  ['searchArtifactsByContent', 'POST', '/search/artifacts', READ],
  ['searchVersions', 'GET', '/search/versions', READ],
  ['searchVersionsByContent', 'POST', '/search/versions', READ],
  ['listRoleMappings', 'GET', '/admin/roleMappings', ADMIN],
  ['createRoleMapping', 'POST', '/admin/roleMappings', ADMIN],
  ['getRoleMapping', 'GET', '/admin/roleMappings/{principalId}', ADMIN],
  ['updateRoleMapping', 'PUT', '/admin/roleMappings/{principalId}', ADMIN],
  ['deleteRoleMapping', 'DELETE', '/admin/roleMappings/{principalId}', ADMIN],
  ['listConfigProperties', 'GET', '/admin/config/properties', ADMIN],
  ['getConfigProperty', 'GET', '/admin/config/properties/{propertyName}', ADMIN],
  ['updateConfigProperty', 'PUT', '/admin/config/properties/{propertyName}', ADMIN],
  ['resetConfigProperty', 'DELETE', '/admin/config/properties/{propertyName}', ADMIN],
  ['listArtifactTypes', 'GET', '/admin/config/artifactTypes', READ],
  ['exportData', 'GET', '/admin/export', ADMIN],
  ['importData', 'POST', '/admin/import', ADMIN],
  ['triggerSnapshot', 'POST', '/admin/snapshots', ADMIN],
  ['getSystemInfo', 'GET', '/system/info', ANYONE],
  ['getResourceLimits', 'GET', '/system/limits', ANYONE],
  ['getUIConfig', 'GET', '/system/uiConfig', ANYONE],
  ['getCurrentUserInfo', 'GET', '/users/me', ANYONE],
];
